#!/bin/sh
# Builds Emberhold's Rust server and C++ client from the same data, and runs both.
set -eu
cd "$(dirname "$0")/.."
module=examples/client/Source/Emberhold
plugin=examples/client/Plugins/EmberData
out=target/emberhold

echo "== Server"
cargo run --quiet -p emberhold-server

echo "== Client"
cargo run --quiet -p rebase-cli -- --project examples/rebase.toml --locked --quiet
# Unreal's build tool would do the rest. Here the stand-in headers take the engine's place.
mkdir -p $out
for header in $plugin/Source/EmberData/Public/*.h; do
    echo '#include "UObject/ObjectMacros.h"' >"$out/$(basename "$header" .h).generated.h"
done
cat $plugin/Source/EmberData/Private/*.cpp $module/Private/*.cpp examples/client/Console.cpp >$out/Unity.cpp
"${CXX:-c++}" -std=c++17 -pthread -DEMBERHOLD_API= -DEMBERDATA_API= -I tests/unreal/include -I $out -I $module/Public \
    -I $plugin/Source/EmberData/Public -I $plugin/Source/EmberData/Private $out/Unity.cpp -o $out/client
$out/client

echo "== Handshake"
cargo run --quiet -p emberhold-server -- "$($out/client hello)"
