#!/bin/sh
# Writes query.mjs, its types and query.wasm in the current folder, for worker.mjs to import.
npx --no-install tungsten-json build --wasm -o query.mjs --param type=purchase \
  --schema "id BIGINT, type STRING, user STRUCT<name: STRING>, amount DOUBLE" \
  "SELECT id, user.name AS buyer, amount FROM events WHERE type = :type"
