#!/bin/sh
# Keeps Emberhold's server and client running while a copy of waves.csv is edited.
# With `--stay`, they then go on running, for edits of your own.
set -eu
cd "$(dirname "$0")/.."
built=${CARGO_TARGET_DIR:-target}/debug
out=target/emberhold-live
rm -rf $out
mkdir -p $out
cp -R examples/data $out/data
cat >$out/rebase.toml <<END
input = "data"
output = [
    { target = "pack", path = "server.pack", side = "server" },
    { target = "pack", path = "client.pack", side = "client" },
]
END

cargo build --quiet -p rebase-cli -p emberhold-server
"$built/rebase" --input $out/data --quiet --live --out-ue $out/client-data
"${CXX:-c++}" -std=c++17 -pthread -I tests/unreal/include -I $out/client-data \
    examples/client/Tune.cpp $out/client-data/*.cpp -o $out/client

started=
trap 'kill $started' EXIT
trap 'exit 130' INT TERM
# Runs a command in the background, and adds what it prints to the log.
start() {
    "$@" >>$out/log 2>&1 &
    started="$started $!"
}
shown=0
# Waits until each text is in the log, and prints the lines that are new.
await() {
    for text in "$@"; do
        tries=0
        until grep -qs "$text" $out/log; do
            tries=$((tries + 1))
            [ $tries -lt 600 ] || { cat $out/log; echo "never printed: $text"; exit 1; }
            sleep 0.05
        done
    done
    tail -n +$((shown + 1)) $out/log
    shown=$(wc -l <$out/log)
}
set_scouts_minute() {
    echo "== Saving waves.csv with the scouts at minute $1"
    sed "s/^Scouts,1,/Scouts,$1,/" examples/data/waves.csv >$out/waves.csv
    # In one step, as an editor saves.
    mv $out/waves.csv $out/data/waves.csv
}

echo "== Starting"
start "$built/tune" $out/server.pack
start $out/client $out/client.pack
start "$built/rebase" --project $out/rebase.toml --quiet --watch
await "Server: Scouts at minute 1," "Client: Scouts at minute 1,"

set_scouts_minute 2
await "Server: Scouts at minute 2," "Client: Scouts at minute 2,"

if [ "${1:-}" = --stay ]; then
    echo "== Edit $out/data/waves.csv. Ctrl-C ends this"
    tail -f -n +$((shown + 1)) $out/log
fi
