# Builds the packages that need no Java, and uses them. This workflow has not yet been run; only actionlint has read it.
name: Packages

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  standalone:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, ubuntu-24.04-arm, windows-2025, macos-15]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    defaults:
      run:
        shell: bash
    env:
      PYTHON: python
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: "25"
          cache: maven
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: python -m pip install setuptools wheel numpy pytest
      - run: python ci/standalone packages --jdk "$JAVA_HOME"
      - run: ci/check-standalone packages
      - name: Test the Python client and the command from the wheel
        run: |
          python -m pip install --no-deps packages/*.whl
          python -m pytest
      - uses: actions/upload-artifact@v4
        with:
          name: sonant-${{ matrix.os }}
          path: packages
