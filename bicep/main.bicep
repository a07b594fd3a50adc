// Everything that WaterOpt needs before its code is deployed. subscription.bicep follows the code.
import { agency, redundancy } from 'modules/shared.bicep'

@description('Part of every resource name: lower-case letters and digits.')
@minLength(2)
@maxLength(6)
param environmentName string

@description('A region that offers Flex Consumption.')
param location string = resourceGroup().location

@description('Who may upload to, and read the reports of, which folder.')
param agencies agency[] = []

@description('Who is told of failed runs and of uploads that never reached one.')
param alertEmails string[] = []

@description('When every scheme is re-optimised: NCRONTAB with seconds, in UTC. The default is 02:00 in India.')
param portfolioSchedule string = '0 30 20 * * *'

@description('For each solve. It must leave time within the function timeout of host.json to read, verify and write.')
@minValue(1)
@maxValue(1500)
param solverTimeLimitSeconds int = 600

@description('2048 comes with one core, 4096 with two.')
param instanceMemoryMB 2048 | 4096 = 2048

@minValue(1)
@maxValue(1000)
param maximumInstanceCount int = 40

@description('Instances kept awake for orchestrations. They are billed while idle.')
@minValue(0)
param alwaysReadyInstanceCount int = 0

@description('Of the agencies\' account.')
param storageRedundancy redundancy = 'Standard_LRS'

@description('How long a deleted container, or a deleted version of a blob, can be restored.')
@minValue(1)
@maxValue(365)
param softDeleteDays int = 14

@description('When intermediate files expire. No run may last longer.')
@minValue(7)
param workRetentionDays int = 7

@minValue(30)
@maxValue(730)
param logRetentionDays int = 30

// Storage accounts and apps share one name space with all of Azure.
var suffix = uniqueString(resourceGroup().id, environmentName)
var name = 'wateropt-${environmentName}'
var names = {
  app: '${name}-${suffix}'
  identity: '${name}-app'
  insights: '${name}-insights'
  topic: '${name}-uploads'
  schemesAccount: 'wo${environmentName}dat${suffix}'
  hostAccount: 'wo${environmentName}hub${suffix}'
}

// Modules take names, not each other's outputs, because what-if cannot see into a module that waits for an output.
module schemesStorage 'modules/schemes-storage.bicep' = {
  params: {
    accountName: names.schemesAccount
    location: location
    storageRedundancy: storageRedundancy
    softDeleteDays: softDeleteDays
    workRetentionDays: workRetentionDays
  }
}

module hostStorage 'modules/host-storage.bicep' = {
  params: { accountName: names.hostAccount, location: location }
}

module monitoring 'modules/monitoring.bicep' = {
  params: {
    workspaceName: '${name}-logs'
    insightsName: names.insights
    location: location
    logRetentionDays: logRetentionDays
  }
}

module appIdentity 'modules/app-identity.bicep' = {
  params: {
    identityName: names.identity
    location: location
    schemesAccountName: names.schemesAccount
    hostAccountName: names.hostAccount
    insightsName: names.insights
  }
  dependsOn: [schemesStorage, hostStorage, monitoring]
}

module app 'modules/app.bicep' = {
  params: {
    appName: names.app
    location: location
    identityName: names.identity
    schemesAccountName: names.schemesAccount
    hostAccountName: names.hostAccount
    insightsName: names.insights
    instanceMemoryMB: instanceMemoryMB
    maximumInstanceCount: maximumInstanceCount
    alwaysReadyInstanceCount: alwaysReadyInstanceCount
    portfolioSchedule: portfolioSchedule
    solverTimeLimitSeconds: solverTimeLimitSeconds
    agencyFolders: map(agencies, entry => entry.folder)
  }
  dependsOn: [appIdentity]
}

module agencyAccess 'modules/agency-access.bicep' = {
  params: { schemesAccountName: names.schemesAccount, agencies: agencies }
  dependsOn: [schemesStorage]
}

module topic 'modules/topic.bicep' = {
  params: {
    topicName: names.topic
    location: location
    schemesAccountName: names.schemesAccount
    hostAccountName: names.hostAccount
  }
  dependsOn: [schemesStorage, hostStorage]
}

module alerts 'modules/alerts.bicep' = {
  params: {
    namePrefix: name
    location: location
    alertEmails: alertEmails
    insightsName: names.insights
    topicName: names.topic
    schemesAccountName: names.schemesAccount
  }
  dependsOn: [monitoring, topic]
}

output appName string = names.app
output topicName string = names.topic
output hostAccountName string = names.hostAccount
output schemesAccountName string = names.schemesAccount

@description('The role assignments that agencies should hold. deploy.sh revokes any other that it once made.')
output agencyGrants string[] = agencyAccess.outputs.grants
output agencyScopes string[] = agencyAccess.outputs.scopes
