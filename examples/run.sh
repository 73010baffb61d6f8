#!/bin/sh
# Builds Emberhold's Rust server and C++ client from the same data, and runs both.
set -eu
cd "$(dirname "$0")/.."
module=examples/client/Emberhold
out=target/emberhold

echo "== Server"
cargo run --quiet -p emberhold-server

echo "== Client"
cargo run --quiet -p rebase-cli -- --input examples/data --locked --prune --quiet \
    --out-ue $module/Private/Data --out-ue-headers $module/Public/Data \
    --ue-reflect --ue-prefix Ember --ue-api EMBERHOLD_API
# Unreal's build tool would do the rest. Here the stand-in headers take the engine's place.
mkdir -p $out
for header in $module/Public/Data/*.h; do
    echo '#include "UObject/ObjectMacros.h"' >"$out/$(basename "$header" .h).generated.h"
done
"${CXX:-c++}" -std=c++17 -DEMBERHOLD_API= -I tests/unreal/include -I $out -I $module/Public -I $module/Public/Data \
    examples/client/Console.cpp $module/Private/*.cpp $module/Private/Data/*.cpp -o $out/client
$out/client

echo "== Handshake"
cargo run --quiet -p emberhold-server -- "$($out/client hello)"
