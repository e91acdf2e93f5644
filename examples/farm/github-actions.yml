# Builds the library in materials/ on four machines, and joins their files in one artifact.
# Copy it to .github/workflows/textures.yml.
name: textures
on: [push, pull_request]

permissions:
  contents: read

env:
  # Set these two variables in the repository's settings: a git URL of texgraph's source, and a tag
  # there, so that every shard runs the same program.
  TEXGRAPH_URL: ${{ vars.TEXGRAPH_URL }}
  TEXGRAPH_TAG: ${{ vars.TEXGRAPH_TAG }}

jobs:
  build:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: [0, 1, 2, 3]
    steps:
      - uses: actions/checkout@v4
        with: {lfs: true}
      - uses: actions/setup-go@v5
        with: {go-version: stable, cache: false}
      - name: Install texgraph
        run: |
          git clone --depth 1 --branch "$TEXGRAPH_TAG" "$TEXGRAPH_URL" "$RUNNER_TEMP/texgraph"
          go install -C "$RUNNER_TEMP/texgraph" ./cmd/texgraph
      - name: Build
        run: texgraph build materials -o textures --shard ${{ matrix.shard }}/${{ strategy.job-total }}
      - uses: actions/upload-artifact@v4
        with:
          name: textures-${{ matrix.shard }}
          path: textures

  join:
    needs: build
    runs-on: ubuntu-latest
    steps:
      - uses: actions/upload-artifact/merge@v4
        with: {name: textures, pattern: textures-*, delete-merged: true}

  review:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with: {lfs: true, fetch-depth: 2}
      - uses: actions/setup-go@v5
        with: {go-version: stable, cache: false}
      - name: Install texgraph
        run: |
          git clone --depth 1 --branch "$TEXGRAPH_TAG" "$TEXGRAPH_URL" "$RUNNER_TEMP/texgraph"
          go install -C "$RUNNER_TEMP/texgraph" ./cmd/texgraph
      # Status 1 means that there is a difference to look at.
      - run: texgraph diff --rev HEAD^ materials -o report.html || test $? = 1
      - uses: actions/upload-artifact@v4
        with: {name: report, path: report.html}
      - run: texgraph lock materials --check
