name: Other luck and other versions

on:
  schedule:
    - cron: "17 4 * * 1"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  # Each week is another processor with other seeds. To repeat it, use the same number.
  luck:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      - run: make luck ROUNDING=${{ github.run_number }}

  newest:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.14"
      - uses: mamba-org/setup-micromamba@v3 # for the test of environment.yml
        with:
          init-shell: none
      - run: LOCK='' bash .ci/run

  lowest:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      - run: PIP_CONSTRAINT=.ci/lowest.txt make test-code
