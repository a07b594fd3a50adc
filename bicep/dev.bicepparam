using 'main.bicep'

param environmentName = 'dev'
param maximumInstanceCount = 10

param alertEmails = []

// Each is { folder: 'mh/thane', principalId: 'OBJECT-ID', principalType: 'Group' }.
param agencies = []
