# shellcheck shell=bash disable=SC2154 # `services` sets the variables.

add_port moto 19500

install_moto() {
  local target=$cache/moto pins=$here/moto-requirements.txt
  if cmp -s "$pins" "$target/requirements.txt"; then return; fi
  say "fetching moto with pip"
  rm -rf "$target" "$target.part"
  { python3 -m venv "$target.part" && "$target.part/bin/pip" install --no-compile --requirement "$pins"; } \
    >"$target.log" 2>&1 || die_with_log "$target.log" "could not fetch moto"
  cp "$pins" "$target.part/requirements.txt"
  mv "$target.part" "$target"
}

# It serves one request at a time, so that no listing meets a write. The cache saves a search of its own folders for
# each request, which is nearly half of its work.
start_moto() {
  launch pid env AWS_EC2_METADATA_DISABLED=true MOTO_DISABLE_GLOBAL_CORS=yes "MOTO_PORT=${port[moto]}" \
    "$cache/moto/bin/python" -c '
import functools, sys
from moto.moto_server.werkzeug_app import DomainDispatcherApplication, MotoRequestHandler, create_backend_app
from werkzeug.serving import run_simple
application = DomainDispatcherApplication(create_backend_app)
application.get_backend_for_host = functools.cache(application.get_backend_for_host)
run_simple(sys.argv[1], int(sys.argv[2]), application, request_handler=MotoRequestHandler)
' "$host" "${port[moto]}"
}

# A listing of the buckets, which also makes it load its S3.
answers_moto() { replies "${port[moto]}" "GET / HTTP/1.0\r\nHost: $host:${port[moto]}\r\n\r\n"; }
