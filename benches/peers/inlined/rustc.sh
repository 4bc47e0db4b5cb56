#!/bin/sh
# Gives the crate `inlined`, and no other, the flags that stable Cargo cannot set per package.
if [ "${CARGO_CRATE_NAME:-}" = inlined ]; then
    exec "$@" --cfg inlined -Ccodegen-units=1 -Cllvm-args=-inline-threshold=20000
fi
exec "$@"
