// The agencies' account: their uploads and the events of these, their reports and the runs' intermediate files.
import { containers, lockedStorage, queues, redundancy } from 'shared.bicep'

param accountName string
param location string
param storageRedundancy redundancy
param softDeleteDays int
param workRetentionDays int

resource account 'Microsoft.Storage/storageAccounts@2025-01-01' = {
  name: accountName
  location: location
  kind: 'StorageV2'
  sku: { name: storageRedundancy }
  properties: lockedStorage
}

resource blobs 'Microsoft.Storage/storageAccounts/blobServices@2025-01-01' = {
  parent: account
  name: 'default'
  properties: {
    isVersioningEnabled: true
    deleteRetentionPolicy: { enabled: true, days: softDeleteDays }
    containerDeleteRetentionPolicy: { enabled: true, days: softDeleteDays }
  }
}

resource blobContainers 'Microsoft.Storage/storageAccounts/blobServices/containers@2025-01-01' = [
  for name in [containers.networks, containers.reports, containers.work]: {
    parent: blobs
    name: name
    properties: { publicAccess: 'None' }
  }
]

resource queueService 'Microsoft.Storage/storageAccounts/queueServices@2025-01-01' = {
  parent: account
  name: 'default'
}

resource eventQueues 'Microsoft.Storage/storageAccounts/queueServices/queues@2025-01-01' = [
  for name in [queues.uploads, queues.poison]: {
    parent: queueService
    name: name
  }
]

resource lifecycle 'Microsoft.Storage/storageAccounts/managementPolicies@2025-01-01' = {
  parent: account
  name: 'default'
  properties: {
    policy: {
      rules: [
        {
          name: 'expireWork'
          enabled: true
          type: 'Lifecycle'
          definition: {
            filters: { blobTypes: ['blockBlob'], prefixMatch: ['${containers.work}/'] }
            actions: {
              baseBlob: { delete: { daysAfterModificationGreaterThan: workRetentionDays } }
              // With versioning on, deleting a blob only turns it into a previous version.
              version: { delete: { daysAfterCreationGreaterThan: workRetentionDays } }
            }
          }
        }
      ]
    }
  }
}
