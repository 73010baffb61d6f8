#!/bin/sh
# Builds the planner into examples/web/dist. It needs Node.js, and `rustup target add wasm32-unknown-unknown`.
set -eu
cd "$(dirname "$0")"
built=../../target/emberhold-wasm

${REBASE:-cargo run --quiet -p rebase-cli --} --locked --quiet --out-ts data
${REBASE_WASM_CARGO:-cargo} build --quiet --release -p emberhold-planner --target wasm32-unknown-unknown --target-dir $built
cp $built/wasm32-unknown-unknown/release/emberhold_planner.wasm src/core.wasm
[ -d node_modules ] || npm install --no-audit --no-fund --silent
npm run --silent build
