// The account that agencies never see: the code, the host's keys and leases, the task hub and undelivered events.
import { containers, lockedStorage } from 'shared.bicep'

param accountName string
param location string

resource account 'Microsoft.Storage/storageAccounts@2025-01-01' = {
  name: accountName
  location: location
  kind: 'StorageV2'
  sku: { name: 'Standard_LRS' }
  properties: lockedStorage
}

resource blobs 'Microsoft.Storage/storageAccounts/blobServices@2025-01-01' = {
  parent: account
  name: 'default'
}

resource blobContainers 'Microsoft.Storage/storageAccounts/blobServices/containers@2025-01-01' = [
  for name in [containers.code, containers.deadLetters]: {
    parent: blobs
    name: name
    properties: { publicAccess: 'None' }
  }
]
