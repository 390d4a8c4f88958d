# Grades a class on GitLab. It belongs at .gitlab-ci.yml in a PRIVATE project that holds:
#   heapgrade/, lab/   as written by `grade lab pack LAB --for gitlab`
#   submissions/       a folder or zip for each student, or else submissions.zip, a course site's download
#   grading.yaml       the roster's column, the late policy, and any other options of `grade batch`
#   roster.csv, adjustments.csv   optional
# The gradebook and the reports are the merge job's artifacts.
stages: [grade, merge]

default:
  image: node:22-bookworm-slim

grade:
  stage: grade
  parallel: 4 # raise it for a larger class
  timeout: 2h
  before_script:
    - apt-get update
    - apt-get install -y --no-install-recommends g++ valgrind bubblewrap nasm
  script:
    # Unprivileged Docker denies bubblewrap its namespaces. The job is root, so each student's program then runs as
    # a user of its own, and the checkout, which GitLab opens to everyone, must be made unreadable to those users.
    - chmod go= "$CI_PROJECT_DIR"
    - test ! -d "$CI_PROJECT_DIR.tmp" || chmod go= "$CI_PROJECT_DIR.tmp"
    - umask 022
    - >-
      node heapgrade/dist/grade.js batch "$([ -f submissions.zip ] && echo submissions.zip || echo submissions)"
      --lab ./lab --checker valgrind --options grading.yaml
      --shard "${CI_NODE_INDEX:-1}/$CI_NODE_TOTAL" --out "shards/${CI_NODE_INDEX:-1}"
  artifacts:
    # One student who could not be graded fails the job, and the others' grades must still arrive.
    when: always
    expire_in: 1 week
    paths: [shards]

merge:
  stage: merge
  needs: [grade]
  when: always
  script:
    - node heapgrade/dist/grade.js merge shards/* --out grades
  artifacts:
    when: always
    paths: [grades]
    reports:
      junit: grades/junit.xml
