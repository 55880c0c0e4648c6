#!/usr/bin/env bash
# Builds the playground into target/playground. With `lint` it checks the source, which needs such a build.
set -euo pipefail
cd "$(dirname "$0")/.."

readonly out="$PWD/target/playground"
readonly triple="wasm32-unknown-unknown"
# scripts/install.sh may have fetched another Rust, whose builds must not replace those of the usual one.
export PATH="$PWD/target/tools/rust/bin:$PWD/playground/node_modules/.bin:$PATH" CARGO_TARGET_DIR="$PWD/target/wasm"
# The messages of panics name their files, and the page is to be published.
export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="--remap-path-prefix=${CARGO_HOME:-$HOME/.cargo}/registry/src=crates"

if [[ "${1:-}" == lint ]]; then
    cargo clippy --locked --package dlfol-playground --lib --target "$triple" -- -D warnings
    cd playground
    tsc
    eslint --max-warnings 0
    prettier --check --log-level warn .
    exit
fi

# The stack is as large as a thread's, though the browser's own limit on calls mostly comes first.
cargo rustc --locked --package dlfol-playground --lib --target "$triple" --profile playground -- -C link-arg=-zstack-size=16777216
cargo run --locked --package dlfol-playground --bin bindings -- \
    "target/wasm/$triple/playground/dlfol_playground.wasm" target/wasm/bindings

rm -rf "$out"
mkdir -p "$out"
cp target/wasm/bindings/dlfol_playground_bg.wasm "$out/dlfol.wasm"
cp playground/src/index.html "$out"
{
    cat LICENSE
    python3 python/backend/dlfol_notices.py dlfol-playground "$triple"
    npm --prefix playground ls --omit=dev --all --parseable | tail -n +2 | while read -r package; do
        printf '\n===== %s\n\n' "${package##*/node_modules/}"
        cat "$package"/LICEN[CS]E*
    done
} >"$out/notices.txt"
# Each browser that runs the page reads the fonts in WOFF2.
esbuild playground/src/{main.ts,worker.ts,style.css} --bundle --minify --target=es2022 --outdir="$out" --log-level=warning \
    --loader:.woff2=file --loader:.woff=empty --loader:.ttf=empty --asset-names='fonts/[name]'
echo "The playground is in target/playground. \`make serve-playground\` serves it."
