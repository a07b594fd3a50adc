// The events of the agencies' account. With shared keys off, the topic needs an identity to store dead letters.
import { roles } from 'shared.bicep'

param topicName string
param location string
param schemesAccountName string
param hostAccountName string

resource hostAccount 'Microsoft.Storage/storageAccounts@2025-01-01' existing = {
  name: hostAccountName
}

resource topic 'Microsoft.EventGrid/systemTopics@2025-02-15' = {
  name: topicName
  location: location
  identity: { type: 'SystemAssigned' }
  properties: {
    source: resourceId('Microsoft.Storage/storageAccounts', schemesAccountName)
    topicType: 'Microsoft.Storage.StorageAccounts'
  }
}

// Event Grid documents this role on the account, not the container, so dead letters stay out of the agencies' account.
resource writeDeadLetters 'Microsoft.Authorization/roleAssignments@2022-04-01' = {
  scope: hostAccount
  name: guid(hostAccount.id, topic.id, roles.storageBlobDataContributor)
  properties: {
    roleDefinitionId: subscriptionResourceId(
      'Microsoft.Authorization/roleDefinitions',
      roles.storageBlobDataContributor
    )
    principalId: topic.identity.principalId
    principalType: 'ServicePrincipal'
  }
}
