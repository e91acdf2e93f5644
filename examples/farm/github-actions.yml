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
      - uses: actions/checkout@v7
        with: {lfs: true}
      - uses: actions/setup-go@v7
        with: {go-version: stable, cache: false}
      - name: Install texgraph
        run: |
          git clone --depth 1 --branch "$TEXGRAPH_TAG" "$TEXGRAPH_URL" "$RUNNER_TEMP/texgraph"
          go install -C "$RUNNER_TEMP/texgraph" ./cmd/texgraph
      # A new or renamed graph moves others to another shard, so each shard starts from the latest
      # caches of all four. Folders of entries can be unpacked over each other.
      - uses: actions/cache/restore@v5
        with: {path: .texgraph-cache, key: texgraph-0-, restore-keys: texgraph-0-}
      - uses: actions/cache/restore@v5
        with: {path: .texgraph-cache, key: texgraph-1-, restore-keys: texgraph-1-}
      - uses: actions/cache/restore@v5
        with: {path: .texgraph-cache, key: texgraph-2-, restore-keys: texgraph-2-}
      - uses: actions/cache/restore@v5
        with: {path: .texgraph-cache, key: texgraph-3-, restore-keys: texgraph-3-}
      # Trimming keeps what this shard has used. Four caches of this size must fit the repository's quota.
      - name: Build
        run: >
          texgraph build materials -o textures --shard ${{ matrix.shard }}/${{ strategy.job-total }}
          --cache .texgraph-cache --cache-size 1G
      - uses: actions/cache/save@v5
        if: ${{ !cancelled() }}
        with:
          path: .texgraph-cache
          key: texgraph-${{ matrix.shard }}-${{ github.run_id }}-${{ github.run_attempt }}
      - uses: actions/upload-artifact@v7
        with:
          name: textures-${{ matrix.shard }}
          path: textures

  join:
    needs: build
    runs-on: ubuntu-latest
    steps:
      - uses: actions/upload-artifact/merge@v7
        with: {name: textures, pattern: textures-*, delete-merged: true}

  review:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with: {lfs: true, fetch-depth: 2}
      - uses: actions/setup-go@v7
        with: {go-version: stable, cache: false}
      - name: Install texgraph
        run: |
          git clone --depth 1 --branch "$TEXGRAPH_TAG" "$TEXGRAPH_URL" "$RUNNER_TEMP/texgraph"
          go install -C "$RUNNER_TEMP/texgraph" ./cmd/texgraph
      # HEAD^ is a pull request's base, or the commit before the last one pushed. The checkout has
      # the LFS objects of HEAD alone.
      - name: Fetch the base commit's images
        run: git lfs fetch origin "$(git rev-parse --verify HEAD^)"
      # A picture that changed is for the reviewer to judge. A graph that could not be compared fails the job.
      - name: Compare
        run: texgraph diff --rev HEAD^ materials -o report.html --allow-changes
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with: {name: report, path: report.html}
      - name: Check the lock file
        if: ${{ !cancelled() }}
        run: texgraph lock materials --check
