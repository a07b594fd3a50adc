// Names and types that several templates must agree on.

@export()
@sealed()
type agency = {
  @description('The folder in networks and reports, such as mh/thane: lower-case letters, digits and hyphens.')
  @minLength(1)
  @maxLength(120)
  folder: string

  @description('The object id in Microsoft Entra ID. Give each folder a principal of its own, best a group.')
  @minLength(36)
  @maxLength(36)
  principalId: string

  principalType: 'Group' | 'User' | 'ServicePrincipal'
}

@export()
type redundancy = 'Standard_LRS' | 'Standard_ZRS' | 'Standard_GRS' | 'Standard_GZRS'

@export()
var containers = {
  networks: 'networks'
  reports: 'reports'
  work: 'work'
  code: 'code'
  deadLetters: 'dead-letters'
}

@export()
@description('In the agencies\' account. The host names the poison queue after the other.')
var queues = {
  uploads: 'uploads'
  poison: 'uploads-poison'
}

@export()
var roles = {
  storageBlobDataOwner: 'b7e6dc6d-f1e8-4753-8033-0f276bb0955b'
  storageBlobDataContributor: 'ba92f5b4-2d11-453d-a403-e96b0029c9fe'
  storageBlobDataReader: '2a2b9908-6ea1-4ae2-8e65-a410df84e7d1'
  storageQueueDataContributor: '974c5e8b-45b9-4653-ba55-5f855dd0fb88'
  storageQueueDataMessageSender: 'c6a89b2d-59bc-44d0-9896-0f6e12d7b80a'
  storageTableDataContributor: '0a9a7e1f-b9d0-4cc4-a60d-0319b160aaa3'
  monitoringMetricsPublisher: '3913510d-42f4-4e42-8a64-420c390055eb'
}

@export()
@description('No keys and no anonymous access: a key or an account SAS would bypass the agencies\' folder conditions.')
var lockedStorage = {
  allowSharedKeyAccess: false
  allowBlobPublicAccess: false
  allowCrossTenantReplication: false
  defaultToOAuthAuthentication: true
  minimumTlsVersion: 'TLS1_2'
  supportsHttpsTrafficOnly: true
}
