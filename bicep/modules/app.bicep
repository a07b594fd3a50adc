// The Flex Consumption app. Its runtime and scale belong in functionAppConfig, not in the settings of older plans.
import { containers } from 'shared.bicep'

param appName string
param location string
param identityName string
param schemesAccountName string
param hostAccountName string
param insightsName string
param instanceMemoryMB int
param maximumInstanceCount int
param alwaysReadyInstanceCount int
param portfolioSchedule string
param purgeSchedule string
param historyRetentionDays int
param usePlaceholder bool
param solverTimeLimitSeconds int
param agencyFolders string[]

resource identity 'Microsoft.ManagedIdentity/userAssignedIdentities@2024-11-30' existing = {
  name: identityName
}

resource insights 'Microsoft.Insights/components@2020-02-02' existing = {
  name: insightsName
}

func endpoint(account string, service string) string =>
  'https://${account}.${service}.${environment().suffixes.storage}'

var clientId = identity.properties.clientId

// None overrides host.json: the scale controller reads that file, and would not see the override.
var settings = [
  { name: 'AzureWebJobsStorage__blobServiceUri', value: endpoint(hostAccountName, 'blob') }
  { name: 'AzureWebJobsStorage__queueServiceUri', value: endpoint(hostAccountName, 'queue') }
  { name: 'AzureWebJobsStorage__tableServiceUri', value: endpoint(hostAccountName, 'table') }
  { name: 'AzureWebJobsStorage__credential', value: 'managedidentity' }
  { name: 'Schemes__blobServiceUri', value: endpoint(schemesAccountName, 'blob') }
  { name: 'Schemes__queueServiceUri', value: endpoint(schemesAccountName, 'queue') }
  { name: 'Schemes__credential', value: 'managedidentity' }
  { name: 'PortfolioSchedule', value: portfolioSchedule }
  { name: 'WaterOpt__SolverTimeLimitSeconds', value: string(solverTimeLimitSeconds) }
  { name: 'PurgeSchedule', value: purgeSchedule }
  { name: 'HistoryRetentionDays', value: string(historyRetentionDays) }
  ...(usePlaceholder ? [] : [{ name: 'WEBSITE_USE_PLACEHOLDER_DOTNETISOLATED', value: '0' }])
  ...map(agencyFolders, (folder, index) => { name: 'WaterOpt__AgencyFolders__${index}', value: folder })
]

resource plan 'Microsoft.Web/serverfarms@2024-11-01' = {
  name: appName
  location: location
  kind: 'functionapp'
  sku: { name: 'FC1', tier: 'FlexConsumption' }
  properties: { reserved: true }
}

resource app 'Microsoft.Web/sites@2024-11-01' = {
  name: appName
  location: location
  kind: 'functionapp,linux'
  identity: { type: 'UserAssigned', userAssignedIdentities: { '${identity.id}': {} } }
  properties: {
    serverFarmId: plan.id
    httpsOnly: true
    functionAppConfig: {
      // Azure accepts '10' as well, and then the app never starts.
      runtime: { name: 'dotnet-isolated', version: '10.0' }
      deployment: {
        storage: {
          type: 'blobContainer'
          value: '${endpoint(hostAccountName, 'blob')}/${containers.code}'
          authentication: { type: 'UserAssignedIdentity', userAssignedIdentityResourceId: identity.id }
        }
      }
      scaleAndConcurrency: {
        instanceMemoryMB: instanceMemoryMB
        maximumInstanceCount: maximumInstanceCount
        alwaysReady: alwaysReadyInstanceCount > 0 ? [{ name: 'durable', instanceCount: alwaysReadyInstanceCount }] : []
      }
    }
    siteConfig: {
      minTlsVersion: '1.2'
      scmMinTlsVersion: '1.2'
      appSettings: [
        ...settings
        { name: 'AzureWebJobsStorage__clientId', value: clientId }
        { name: 'Schemes__clientId', value: clientId }
        { name: 'APPLICATIONINSIGHTS_CONNECTION_STRING', value: insights.properties.ConnectionString }
        // The host signs its telemetry with the first of these, and the worker with the second.
        { name: 'APPLICATIONINSIGHTS_AUTHENTICATION_STRING', value: 'Authorization=AAD;ClientId=${clientId}' }
        { name: 'AZURE_CLIENT_ID', value: clientId }
      ]
    }
  }
}

resource noPasswordDeployment 'Microsoft.Web/sites/basicPublishingCredentialsPolicies@2024-11-01' = {
  parent: app
  name: 'scm'
  properties: { allow: false }
}

output hostName string = app.properties.defaultHostName
