# Publishes labs as a site on GitHub Pages. It belongs at .github/workflows/pages.yml in a PRIVATE repository that holds:
#   heapgrade-VERSION.tgz   as written by `npm pack` in heapgrade's folder
#   labs/NAME/              each lab, with its solution; only what students may see is published
# Under Settings, Pages, choose "GitHub Actions" as the source.
name: Publish the labs

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

concurrency: pages

jobs:
  build:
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
      - name: Install heapgrade
        run: npm install --global --ignore-scripts ./heapgrade-*.tgz
      - name: Write the site
        run: grade web ./labs/*/lab.yaml --out "$RUNNER_TEMP/site"
      - uses: actions/upload-pages-artifact@v4
        with:
          path: ${{ runner.temp }}/site

  deploy:
    needs: build
    runs-on: ubuntu-24.04
    timeout-minutes: 15
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v4
