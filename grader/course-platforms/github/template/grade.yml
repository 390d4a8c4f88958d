# Grades a class on GitHub Actions. It belongs at .github/workflows/grade.yml in a PRIVATE repository that holds:
#   heapgrade/, lab/   as written by `grade lab pack LAB --for github`
#   submissions/       a folder or zip for each student, or else submissions.zip, a course site's download
#   grading.yaml       the roster's column, the late policy, and any other options of `grade batch`
#   roster.csv, adjustments.csv   optional
# The gradebook and the reports are the run's "grades" artifact.
name: Grade the class

on: [push, workflow_dispatch]

permissions:
  contents: read

jobs:
  grade:
    runs-on: ubuntu-24.04
    timeout-minutes: 120
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4] # count further for a larger class
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 22
          package-manager-cache: false
      - name: Install the compiler, Valgrind and bubblewrap
        run: |
          sudo apt-get update
          sudo apt-get install -y --no-install-recommends g++ valgrind bubblewrap nasm
          # Ubuntu 24.04's AppArmor denies bubblewrap its namespaces. This runner lasts for one job.
          sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - name: Grade this shard
        env:
          SHARD: ${{ matrix.shard }}
          SHARDS: ${{ strategy.job-total }}
        run: |
          # The merge writes the annotations and the summary, once for the whole class.
          unset GITHUB_ACTIONS GITHUB_STEP_SUMMARY
          node heapgrade/dist/grade.js batch "$([ -f submissions.zip ] && echo submissions.zip || echo submissions)" \
            --lab ./lab --checker valgrind --options grading.yaml \
            --shard "$SHARD/$SHARDS" --out "shards/$SHARD"
      # One student who could not be graded fails the step, and the others' grades must still arrive.
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with:
          name: shard-${{ matrix.shard }}
          path: shards
          overwrite: true
          retention-days: 7

  merge:
    needs: grade
    if: ${{ !cancelled() }}
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 22
          package-manager-cache: false
      - uses: actions/download-artifact@v8
        with:
          pattern: shard-*
          path: shards
          merge-multiple: true
      - name: Merge the shards
        run: node heapgrade/dist/grade.js merge shards/* --out grades
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with:
          name: grades
          path: grades
          overwrite: true
