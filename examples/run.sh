#!/bin/sh
# Builds Emberhold's Rust server and C++ client from the same data, and runs both.
set -eu
cd "$(dirname "$0")/.."
out=target/emberhold

echo "== Server"
cargo run --quiet -p emberhold-server

echo "== Client"
cargo run --quiet -p rebase-cli -- --input examples/data --out-ue "$out/generated" --locked --prune --quiet
"${CXX:-c++}" -std=c++17 -I tests/unreal/include -I "$out/generated" \
    examples/client/Main.cpp "$out"/generated/*.cpp -o "$out/client"
"$out/client"

echo "== Handshake"
cargo run --quiet -p emberhold-server -- "$("$out/client" hello)"
