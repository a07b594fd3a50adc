// The events of the agencies' account. The topic delivers them, and stores dead letters, with its identity.
import { roles } from 'shared.bicep'

param topicName string
param location string
param schemesAccountName string
param hostAccountName string

resource hostAccount 'Microsoft.Storage/storageAccounts@2025-01-01' existing = {
  name: hostAccountName
}

resource schemesAccount 'Microsoft.Storage/storageAccounts@2025-01-01' existing = {
  name: schemesAccountName
}

resource topic 'Microsoft.EventGrid/systemTopics@2025-02-15' = {
  name: topicName
  location: location
  identity: { type: 'SystemAssigned' }
  properties: {
    source: schemesAccount.id
    topicType: 'Microsoft.Storage.StorageAccounts'
  }
}

// The subscription names the account as its destination. That account has no queues but those of the events.
resource sendEvents 'Microsoft.Authorization/roleAssignments@2022-04-01' = {
  scope: schemesAccount
  name: guid(schemesAccount.id, topic.id, roles.storageQueueDataMessageSender)
  properties: {
    roleDefinitionId: subscriptionResourceId(
      'Microsoft.Authorization/roleDefinitions',
      roles.storageQueueDataMessageSender
    )
    principalId: topic.identity.principalId
    principalType: 'ServicePrincipal'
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
