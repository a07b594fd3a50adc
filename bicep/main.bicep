// Everything that WaterOpt needs but its event subscription, which is in subscription.bicep, and its code.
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

@description('False lets a deployment go ahead with nobody to alert.')
param requireAlertEmails bool = environmentName != 'dev'

@description('When every scheme is re-optimised: NCRONTAB with seconds, in UTC. The default is 02:00 in India.')
param portfolioSchedule string = '0 30 20 * * *'

@description('When the histories of finished orchestrations are purged. The default is every hour.')
param purgeSchedule string = '0 15 * * * *'

@description('How long the history of a finished orchestration is kept. Reports do not depend on it.')
@minValue(1)
@maxValue(3650)
param historyRetentionDays int = 7

@description('False gives up the pre-warmed worker process: starts are slower, but avoid its crashes with code 139.')
param usePlaceholder bool = true

@description('For each solve. It must leave time within the function timeout of host.json to read, verify and write.')
@minValue(1)
@maxValue(1500)
param solverTimeLimitSeconds int = 600

@description('2048 comes with one core, 4096 with two. Each activity that host.json lets run at once needs 2048.')
param instanceMemoryMB 2048 | 4096 = 4096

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

var nobodyText = 'Nobody would be told of an alert. Add an address to alertEmails, or set requireAlertEmails to false.'
var checkedAlertEmails = requireAlertEmails && empty(alertEmails) ? fail(nobodyText) : alertEmails

// A solve fills a core, and a large scheme most of 2048 MB.
var activities = loadJsonContent('../host.json').extensions.durableTask.maxConcurrentActivityFunctions
var memoryText = 'instanceMemoryMB is too small for ${activities} activities at once.'
var memoryAdvice = 'Raise it, or lower maxConcurrentActivityFunctions in host.json.'
var checkedMemoryMB = instanceMemoryMB < 2048 * activities ? fail('${memoryText} ${memoryAdvice}') : instanceMemoryMB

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
    instanceMemoryMB: checkedMemoryMB
    maximumInstanceCount: maximumInstanceCount
    alwaysReadyInstanceCount: alwaysReadyInstanceCount
    portfolioSchedule: portfolioSchedule
    purgeSchedule: purgeSchedule
    historyRetentionDays: historyRetentionDays
    usePlaceholder: usePlaceholder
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
    alertEmails: checkedAlertEmails
    insightsName: names.insights
    topicName: names.topic
    schemesAccountName: names.schemesAccount
  }
  dependsOn: [monitoring, topic]
}

output appName string = names.app
output appHostName string = app.outputs.hostName
output topicName string = names.topic
output hostAccountName string = names.hostAccount
output schemesAccountName string = names.schemesAccount

@description('The role assignments that agencies should hold. deploy.sh revokes any other that it once made.')
output agencyGrants string[] = agencyAccess.outputs.grants
output agencyScopes string[] = agencyAccess.outputs.scopes
