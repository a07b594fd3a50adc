using 'main.bicep'

param environmentName = 'prod'
param instanceMemoryMB = 4096
param alwaysReadyInstanceCount = 1
param storageRedundancy = 'Standard_GZRS'
param softDeleteDays = 90
param logRetentionDays = 90

// Until this has an address, alerts show in the portal and nobody is told.
param alertEmails = []

// Each is { folder: 'mh/thane', principalId: 'OBJECT-ID', principalType: 'Group' }.
param agencies = []
