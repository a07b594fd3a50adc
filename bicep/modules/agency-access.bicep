// Lets each agency write to its folder of networks and read its folder of reports, and nothing else.
import { agency, containers, roles } from 'shared.bicep'

param schemesAccountName string
param agencies agency[]

// A folder is spliced into a condition, so a quote in it would change the condition's meaning.
func isPlainName(name string) bool =>
  length(name) > 0 && length(name) <= 40 && empty(filter(
    range(0, length(name)),
    index => !contains('abcdefghijklmnopqrstuvwxyz0123456789-', substring(name, index, 1))
  ))

var badFolders = filter(
  map(agencies, entry => entry.folder),
  folder => !empty(filter(split(folder, '/'), name => !isPlainName(name)))
)
var principalIds = map(agencies, entry => toLower(entry.principalId))

var isListedTwice = length(union(principalIds, [])) < length(principalIds)

var folderAdvice = 'names of up to 40 lower-case letters, digits and hyphens, with no slash at either end.'
var badFolderText = 'The agency folder "${join(badFolders, '", "')}" is not allowed.'
var twiceText = 'A principalId is listed twice in agencies, but Azure gives a principal a role only once.'
var problems = [
  ...(empty(badFolders) ? [] : ['${badFolderText} Write it like mh/thane: ${folderAdvice}'])
  ...(isListedTwice ? ['${twiceText} Make a group for each folder, and put the principal in both.'] : [])
]
var checkedAgencies = empty(problems) ? agencies : fail(join(problems, ' '))

var blobs = 'Microsoft.Storage/storageAccounts/blobServices/containers/blobs'
var listing = 'SubOperationMatches{\'Blob.List\'}'

// The closing slash keeps thane out of thane-rural.
func startsIn(attribute string, folder string) string => '${attribute} StringStartsWith \'${folder}/\''
func pathIn(folder string) string => startsIn('@Resource[${blobs}:path]', folder)
func prefixIn(folder string) string => startsIn('@Request[${blobs}:prefix]', folder)
func action(name string) string => 'ActionMatches{\'${blobs}/${name}\'}'

func writeCondition(folder string) string =>
  '((!(${action('write')}) AND !(${action('add/action')})) OR (${pathIn(folder)}))'

func blobReadCondition(folder string) string => '((!(${action('read')} AND NOT ${listing})) OR (${pathIn(folder)}))'

// A listing has no path, only the prefix that it asks for.
func listCondition(folder string) string => '((!(${action('read')} AND ${listing})) OR (${prefixIn(folder)}))'

func readCondition(folder string) string => '${blobReadCondition(folder)} AND ${listCondition(folder)}'

resource networks 'Microsoft.Storage/storageAccounts/blobServices/containers@2025-01-01' existing = {
  name: '${schemesAccountName}/default/${containers.networks}'
}

resource reports 'Microsoft.Storage/storageAccounts/blobServices/containers@2025-01-01' existing = {
  name: '${schemesAccountName}/default/${containers.reports}'
}

// Storage Blob Data Contributor would also let an agency delete the container, which no condition can forbid.
resource uploader 'Microsoft.Authorization/roleDefinitions@2022-04-01' = {
  name: guid(networks.id, 'uploader')
  properties: {
    roleName: 'WaterOpt uploader (${schemesAccountName})'
    description: 'Creates and replaces blobs. Cannot read, list or delete them.'
    type: 'CustomRole'
    assignableScopes: [resourceGroup().id]
    permissions: [{ actions: [], dataActions: ['${blobs}/write', '${blobs}/add/action'] }]
  }
}

// deploy.sh knows these assignments by the start of their description.
func grantTo(entry agency) object => {
  description: 'WaterOpt agency ${entry.folder}'
  principalId: entry.principalId
  principalType: entry.principalType
  conditionVersion: '2.0'
}

// The folder is not in the name, so moving an agency rewrites its condition in place.
var writeGrants = map(checkedAgencies, entry => guid(networks.id, toLower(entry.principalId)))
var readGrants = map(checkedAgencies, entry => guid(reports.id, toLower(entry.principalId)))

resource writeNetworks 'Microsoft.Authorization/roleAssignments@2022-04-01' = [
  for (entry, index) in checkedAgencies: {
    scope: networks
    name: writeGrants[index]
    properties: {
      ...grantTo(entry)
      roleDefinitionId: subscriptionResourceId('Microsoft.Authorization/roleDefinitions', uploader.name)
      condition: writeCondition(entry.folder)
    }
  }
]

resource readReports 'Microsoft.Authorization/roleAssignments@2022-04-01' = [
  for (entry, index) in checkedAgencies: {
    scope: reports
    name: readGrants[index]
    properties: {
      ...grantTo(entry)
      roleDefinitionId: subscriptionResourceId('Microsoft.Authorization/roleDefinitions', roles.storageBlobDataReader)
      condition: readCondition(entry.folder)
    }
  }
]

output grants string[] = concat(writeGrants, readGrants)
output scopes string[] = [networks.id, reports.id]
