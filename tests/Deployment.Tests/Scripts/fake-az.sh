#!/usr/bin/env bash
# Stands in for az, curl, dotnet and sleep. It records each call, and answers from the files in $FAKE.
call="${0##*/} $*"
echo "$call" >>"$FAKE/calls"

# Each file in failures/ fails one call that matches the pattern in it.
for failure in "$FAKE"/failures/*; do
  if [[ -f $failure && $call =~ $(<"$failure") ]]; then
    rm "$failure"
    echo "ERROR: refused by the fake" >&2
    exit 1
  fi
done

# With Windows' line ends, which the real one has there.
answer() {
  [[ -f $FAKE/$1 ]] || return 0
  while read -r line; do printf '%s\r\n' "$line"; done <"$FAKE/$1"
}

case $call in
  "az account show "*) echo "Water supply" ;;
  "az group exists "*) if [[ -f $FAKE/group ]]; then echo true; else echo false; fi ;;
  "az group create "*) : >"$FAKE/group" ;;
  "az deployment group create "*) [[ -f $FAKE/group ]] && : >"$FAKE/deployed" ;;
  "az deployment group what-if "*) [[ -f $FAKE/group ]] ;;
  "az deployment group show "*)
    [[ -f $FAKE/deployed && $call =~ outputs\.([A-Za-z]+)\.value ]] && answer "output.${BASH_REMATCH[1]}"
    ;;
  "az role assignment list "*) [[ $call =~ --scope\ [^\ ]*/([a-z]+)\  ]] && answer "grants.${BASH_REMATCH[1]}" ;;
  "az functionapp deployment source config-zip "*) [[ $call =~ --src\ (.*)\ --output && -f ${BASH_REMATCH[1]} ]] ;;
  "az eventgrid system-topic event-subscription list "*) answer webhook ;;
  "az eventgrid system-topic event-subscription delete "*) rm "$FAKE/webhook" ;;
  "az functionapp keys list "*) printf 'the-key\r\n' ;;
  "curl "*) [[ $(cat) == "x-functions-key: the-key" ]] ;;
  "dotnet msbuild "*) [[ $call =~ -p:Zip=(.*\.zip) ]] && : >"${BASH_REMATCH[1]}" ;;
  "az role assignment delete "* | "dotnet publish "* | "sleep "*) ;;
  *) echo "The fake does not know: $call" >&2 && exit 64 ;;
esac
