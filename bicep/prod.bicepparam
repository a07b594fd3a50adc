using 'main.bicep'

param environmentName = 'prod'
param alwaysReadyInstanceCount = 1
param storageRedundancy = 'Standard_GZRS'
param softDeleteDays = 90
param logRetentionDays = 90

// The deployment is refused until this has an address.
param alertEmails = []

// Each is { folder: 'mh/thane', principalId: 'OBJECT-ID', principalType: 'Group' }.
param agencies = []
