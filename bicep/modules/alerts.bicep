// One alert for each way in which an upload can end without a report or a refusal.
import { containers, poisonQueueName } from 'shared.bicep'

param namePrefix string
param location string
param alertEmails string[]
param insightsName string
param topicName string
param schemesAccountName string

resource operators 'Microsoft.Insights/actionGroups@2023-01-01' = {
  name: '${namePrefix}-operators'
  location: 'global'
  properties: {
    groupShortName: 'WaterOpt'
    enabled: true
    emailReceivers: [for address in alertEmails: { name: address, emailAddress: address, useCommonAlertSchema: true }]
  }
}

// An entry that carries an exception lands in exceptions, any other in traces.
var failedRuns = '''
union traces, exceptions
| where tostring(customDimensions.EventName) == 'RunFailed'
| project timestamp, Scheme = tostring(customDimensions.Scheme), Run = tostring(customDimensions.Run)
'''

resource runFailed 'Microsoft.Insights/scheduledQueryRules@2023-12-01' = {
  name: '${namePrefix}-run-failed'
  location: location
  kind: 'LogAlert'
  properties: {
    description: 'A run failed. Its status.json gives the reason.'
    enabled: true
    severity: 1
    scopes: [resourceId('Microsoft.Insights/components', insightsName)]
    // The windows overlap, so that an entry that arrives late is still seen.
    evaluationFrequency: 'PT5M'
    windowSize: 'PT15M'
    autoMitigate: true
    // A new workspace may not have its tables yet.
    skipQueryValidation: true
    criteria: { allOf: [{ query: failedRuns, timeAggregation: 'Count', operator: 'GreaterThan', threshold: 0 }] }
    actions: { actionGroups: [operators.id] }
  }
}

var topic = {
  scope: resourceId('Microsoft.EventGrid/systemTopics', topicName)
  namespace: 'Microsoft.EventGrid/systemTopics'
  dimensions: []
}

var lostUploads = [
  {
    ...topic
    name: 'upload-dead-lettered'
    metric: 'DeadLetteredCount'
    description: 'An upload\'s event never reached the app. It is in the host account\'s ${containers.deadLetters}.'
  }
  {
    ...topic
    name: 'upload-dropped'
    metric: 'DroppedEventCount'
    description: 'An upload\'s event reached neither the app nor the container ${containers.deadLetters}.'
  }
  {
    // The poison queue is this account's only queue, so every message put there counts.
    scope: resourceId('Microsoft.Storage/storageAccounts/queueServices', schemesAccountName, 'default')
    namespace: 'Microsoft.Storage/storageAccounts/queueServices'
    dimensions: [{ name: 'ApiName', operator: 'Include', values: ['PutMessage'] }]
    name: 'upload-poisoned'
    metric: 'Transactions'
    description: 'The app could not start a run for an upload. The queue ${poisonQueueName} names it.'
  }
]

resource uploadLost 'Microsoft.Insights/metricAlerts@2018-03-01' = [
  for alert in lostUploads: {
    name: '${namePrefix}-${alert.name}'
    location: 'global'
    properties: {
      description: alert.description
      enabled: true
      severity: 1
      scopes: [alert.scope]
      evaluationFrequency: 'PT5M'
      windowSize: 'PT15M'
      criteria: {
        'odata.type': 'Microsoft.Azure.Monitor.SingleResourceMultipleMetricCriteria'
        allOf: [
          {
            criterionType: 'StaticThresholdCriterion'
            name: alert.metric
            metricNamespace: alert.namespace
            metricName: alert.metric
            dimensions: alert.dimensions
            timeAggregation: 'Total'
            operator: 'GreaterThan'
            threshold: 0
          }
        ]
      }
      actions: [{ actionGroupId: operators.id }]
    }
  }
]
