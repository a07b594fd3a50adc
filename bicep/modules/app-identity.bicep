// The app's identity and all that it may do. It exists before the app, so its roles are there at the first start.
import { containers, queues, roles } from 'shared.bicep'

param identityName string
param location string
param schemesAccountName string
param hostAccountName string
param insightsName string

resource identity 'Microsoft.ManagedIdentity/userAssignedIdentities@2024-11-30' = {
  name: identityName
  location: location
}

resource hostAccount 'Microsoft.Storage/storageAccounts@2025-01-01' existing = {
  name: hostAccountName
}

var queueNames = [queues.uploads, queues.poison]

resource eventQueues 'Microsoft.Storage/storageAccounts/queueServices/queues@2025-01-01' existing = [
  for name in queueNames: {
    name: '${schemesAccountName}/default/${name}'
  }
]

resource insights 'Microsoft.Insights/components@2020-02-02' existing = {
  name: insightsName
}

var holder = { principalId: identity.properties.principalId, principalType: 'ServicePrincipal' }

var containerRoles = [
  // No fault of ours can change an upload.
  { container: containers.networks, role: roles.storageBlobDataReader }
  { container: containers.reports, role: roles.storageBlobDataContributor }
  { container: containers.work, role: roles.storageBlobDataContributor }
]

resource schemesContainers 'Microsoft.Storage/storageAccounts/blobServices/containers@2025-01-01' existing = [
  for entry in containerRoles: {
    name: '${schemesAccountName}/default/${entry.container}'
  }
]

resource onContainers 'Microsoft.Authorization/roleAssignments@2022-04-01' = [
  for (entry, index) in containerRoles: {
    scope: schemesContainers[index]
    name: guid(schemesContainers[index].id, identity.id, entry.role)
    properties: {
      roleDefinitionId: subscriptionResourceId('Microsoft.Authorization/roleDefinitions', entry.role)
      ...holder
    }
  }
]

// The host and the task hub make their own containers, queues and tables.
resource onHostAccount 'Microsoft.Authorization/roleAssignments@2022-04-01' = [
  for role in [roles.storageBlobDataOwner, roles.storageQueueDataContributor, roles.storageTableDataContributor]: {
    scope: hostAccount
    name: guid(hostAccount.id, identity.id, role)
    properties: {
      roleDefinitionId: subscriptionResourceId('Microsoft.Authorization/roleDefinitions', role)
      ...holder
    }
  }
]

resource onQueues 'Microsoft.Authorization/roleAssignments@2022-04-01' = [
  for (name, index) in queueNames: {
    scope: eventQueues[index]
    name: guid(eventQueues[index].id, identity.id, roles.storageQueueDataContributor)
    properties: {
      roleDefinitionId: subscriptionResourceId(
        'Microsoft.Authorization/roleDefinitions',
        roles.storageQueueDataContributor
      )
      ...holder
    }
  }
]

resource onInsights 'Microsoft.Authorization/roleAssignments@2022-04-01' = {
  scope: insights
  name: guid(insights.id, identity.id, roles.monitoringMetricsPublisher)
  properties: {
    roleDefinitionId: subscriptionResourceId(
      'Microsoft.Authorization/roleDefinitions',
      roles.monitoringMetricsPublisher
    )
    ...holder
  }
}
