#!/usr/bin/env bash
# Deploys WaterOpt to Azure: infrastructure, then the event subscription, then code. See docs/deploying.md.
set -euo pipefail

# Git Bash would turn Azure's resource ids into Windows paths.
export MSYS2_ARG_CONV_EXCL=/subscriptions/

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
readonly root attempts=10 pause_seconds=60
readonly infrastructure=wateropt-infrastructure subscription=wateropt-subscription
readonly providers=(Web Storage EventGrid Insights OperationalInsights AlertsManagement ManagedIdentity)

# The event subscription of release 1.0, which sent uploads to a webhook.
readonly webhook=uploads

usage() {
  cat <<'TEXT'
Usage: scripts/deploy.sh ENVIRONMENT [--location REGION] [--resource-group NAME] [--package ZIP] [--what-if]

  ENVIRONMENT            dev, prod, or the name of another .bicepparam file in bicep/
  --location REGION      where to create the resource group if it does not exist, such as centralindia
  --resource-group NAME  default: wateropt-ENVIRONMENT
  --package ZIP          deploy this zip from scripts/package-functions.sh, and build nothing
  --what-if              show what would change, and change nothing
TEXT
}

fail() {
  echo "deploy: $1" >&2
  exit 1
}

# Owner of a resource group can neither create that group nor register a resource provider.
fail_for_administrator() {
  cat >&2 <<TEXT
If Azure refused for want of rights or of a registration, ask an administrator of the subscription to run:
  for name in ${providers[*]}; do az provider register --wait --namespace Microsoft.\$name; done
  group=\$(az group create --name $group --location ${location:-REGION} --query id --output tsv)
  az role assignment create --role Owner --scope "\$group" --assignee YOUR-SIGN-IN-NAME
TEXT
  fail "$1"
}

misuse() {
  echo "deploy: $1" >&2
  usage >&2
  exit 2
}

read_arguments() {
  environment='' location='' group='' package='' what_if=false
  while (($#)); do
    case $1 in
      --location | --resource-group | --package)
        [[ -n ${2:-} && $2 != -* ]] || misuse "$1 needs a value."
        case $1 in
          --location) location=$2 ;;
          --resource-group) group=$2 ;;
          --package) package=$2 ;;
        esac
        shift
        ;;
      --what-if) what_if=true ;;
      -h | --help) usage && exit 0 ;;
      -*) misuse "$1 is not an option." ;;
      *)
        [[ -z $environment ]] || misuse "name one environment, not both $environment and $1."
        environment=$1
        ;;
    esac
    shift
  done

  [[ -n $environment ]] || misuse "name the environment."
  parameters=$root/bicep/$environment.bicepparam
  [[ -f $parameters ]] || misuse "there is no bicep/$environment.bicepparam."
  [[ -z $package || -f $package ]] || misuse "there is no file $package."
  group=${group:-wateropt-$environment}
}

# On Windows, az ends its lines with a carriage return.
ask() { az "$@" --output tsv | tr -d '\r'; }

output_of() {
  ask deployment group show --resource-group "$group" --name "$infrastructure" --query "properties.outputs.$1.value"
}

# A new role can take ten minutes to work, and an app some minutes to start.
patiently() {
  local attempt
  for ((attempt = 1; attempt < attempts; attempt++)); do
    "$@" && return
    echo "Attempt $attempt of $attempts failed. Trying again in $pause_seconds s." >&2
    sleep "$pause_seconds"
  done
  "$@"
}

look_at_azure() {
  local account
  command -v az >/dev/null || fail "the Azure CLI (az) is not installed. Install it, then run 'az login'."
  account=$(ask account show --query name) || fail "you are not signed in to Azure. Run 'az login'."
  group_exists=$(ask group exists --name "$group") ||
    fail_for_administrator "could not look for the resource group $group."
  echo "Subscription: $account. Resource group: $group. Parameters: bicep/$environment.bicepparam."
}

# Both take the verb, create or what-if, and further options for az.
infrastructure_template() {
  az deployment group "$@" --resource-group "$group" --name "$infrastructure" --parameters "$parameters"
}

subscription_template() {
  az deployment group "$@" --resource-group "$group" --name "$subscription" \
    --template-file "$root/bicep/subscription.bicep" \
    --parameters "topicName=$topic" "schemesAccountName=$schemes_account" "hostAccountName=$host_account"
}

read_names() {
  app=$(output_of appName) && topic=$(output_of topicName) && host_account=$(output_of hostAccountName) &&
    schemes_account=$(output_of schemesAccountName) &&
    [[ -n $app && -n $topic && -n $host_account && -n $schemes_account ]]
}

subscriptions() {
  ask eventgrid system-topic event-subscription "$@" --resource-group "$group" --system-topic-name "$topic"
}

# The key goes through a pipe, so that it shows in no list of processes.
start_portfolio() {
  local host key
  host=$(output_of appHostName) &&
    key=$(ask functionapp keys list --resource-group "$group" --name "$app" --query functionKeys.default) || return
  curl --fail --silent --show-error --data '' --header @- "https://$host/api/portfolios" <<<"x-functions-key: $key"
}

# The old code may have accepted events and not yet acted on them, so a re-optimisation looks at every upload.
# The webhook goes last: while it is there, another run of this script knows that the upgrade is unfinished.
retire_webhook() {
  local found
  found=$(subscriptions list --query "[?name=='$webhook'].name") || return
  [[ -n $found ]] || return 0
  echo "Upgrading from release 1.0: starting a re-optimisation, and removing the webhook."
  patiently start_portfolio && echo && subscriptions delete --name "$webhook" --yes
}

# Azure keeps what a template no longer mentions, so an agency taken off the list would keep its access.
revoke_removed_agencies() {
  local wanted scopes scope held grant
  wanted=$(output_of agencyGrants) && scopes=$(output_of agencyScopes) || return
  for scope in $scopes; do
    held=$(ask role assignment list --scope "$scope" \
      --query "[?starts_with(description || '', 'WaterOpt agency ')].id") || return
    for grant in $held; do
      if [[ $wanted != *"${grant##*/}"* ]]; then
        echo "Revoking $grant, whose agency is no longer in the parameters."
        az role assignment delete --ids "$grant" --output none || return
      fi
    done
  done
}

preview() {
  if [[ $group_exists != true ]]; then
    echo "The resource group does not exist, so it and everything in it would be new."
    echo "Azure can list the resources only for a group that exists: az group create --name $group --location REGION"
  else
    echo "1/3 Infrastructure"
    infrastructure_template what-if || fail "Azure could not preview the infrastructure. Its reason is above."
    echo "Any agency that is no longer in the parameters would also lose its access."
    echo "2/3 Event subscription"
    if read_names 2>/dev/null; then
      subscription_template what-if || fail "Azure could not preview the event subscription. Its reason is above."
    else
      echo "Azure can preview it only after the infrastructure has been deployed."
    fi
    echo "3/3 Code: would be replaced by ${package:-a new build of this checkout}."
    echo "If release 1.0 is deployed, a re-optimisation would be started and its webhook removed."
  fi
  echo "Nothing was changed."
}

deploy() {
  local again="Once that is mended, run this command again."
  [[ $group_exists == true || -n $location ]] ||
    fail "the resource group $group does not exist. Add --location REGION to create it."

  # Built first, so that code that does not compile leaves Azure as it was.
  if [[ -z $package ]]; then
    package=$root/artifacts/functions.zip
    "$root/scripts/package-functions.sh" "$package" || fail "the app did not build. Nothing was changed in Azure."
  fi

  echo "1/3 Infrastructure"
  if [[ $group_exists != true ]]; then
    az group create --name "$group" --location "$location" --output none ||
      fail_for_administrator "could not create the resource group $group in $location. $again"
  fi
  infrastructure_template create --output none ||
    fail_for_administrator "the infrastructure failed; Azure's reason is above. $again"
  read_names || fail "could not read the outputs of the deployment $infrastructure. $again"
  revoke_removed_agencies || fail "could not revoke the access of removed agencies, who may still have it. $again"

  # Before the code, so that an upload made while the code changes waits in the queue.
  echo "2/3 Event subscription"
  patiently subscription_template create --output none ||
    fail "the event subscription failed, so the code was left as it was. $again"

  echo "3/3 Code"
  patiently az functionapp deployment source config-zip --resource-group "$group" --name "$app" \
    --src "$package" --output none ||
    fail "the code did not deploy to $app, or did not start; see its Application Insights. $again"
  retire_webhook || fail "the new code is running, but the upgrade from release 1.0 may be unfinished. $again"

  echo "Deployed $app. Upload schemes to the container networks of the storage account $schemes_account."
}

read_arguments "$@"
look_at_azure
if $what_if; then preview; else deploy; fi
