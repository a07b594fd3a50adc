// One alert for each way in which an upload can end without a report or a refusal.
import { containers, queues } from 'shared.bicep'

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

// The host itself logs this as it moves a message, so it is logged even if the worker cannot start.
var abandonedEvents = '''
traces
| where message contains 'reached MaxDequeueCount'
| project timestamp, message
'''

var logAlerts = [
  { name: 'run-failed', query: failedRuns, description: 'A run failed. Its status.json gives the reason.' }
  {
    name: 'upload-abandoned'
    query: abandonedEvents
    description: 'The app could not start a run for an upload. Its event is in the queue ${queues.poison}.'
  }
]

resource logged 'Microsoft.Insights/scheduledQueryRules@2023-12-01' = [
  for alert in logAlerts: {
    name: '${namePrefix}-${alert.name}'
    location: location
    kind: 'LogAlert'
    properties: {
      description: alert.description
      enabled: true
      severity: 1
      scopes: [resourceId('Microsoft.Insights/components', insightsName)]
      // The windows overlap, so that an entry that arrives late is still seen.
      evaluationFrequency: 'PT5M'
      windowSize: 'PT15M'
      autoMitigate: true
      // A new workspace may not have its tables yet.
      skipQueryValidation: true
      criteria: { allOf: [{ query: alert.query, timeAggregation: 'Count', operator: 'GreaterThan', threshold: 0 }] }
      actions: { actionGroups: [operators.id] }
    }
  }
]

var topic = {
  scope: resourceId('Microsoft.EventGrid/systemTopics', topicName)
  namespace: 'Microsoft.EventGrid/systemTopics'
  aggregation: 'Total'
  frequency: 'PT5M'
  window: 'PT15M'
}

var lostUploads = [
  {
    ...topic
    name: 'upload-dead-lettered'
    metric: 'DeadLetteredCount'
    description: 'An upload\'s event never reached the queue. It is in the host account\'s ${containers.deadLetters}.'
  }
  {
    ...topic
    name: 'upload-dropped'
    metric: 'DroppedEventCount'
    description: 'An upload\'s event reached neither the queue nor the container ${containers.deadLetters}.'
  }
  {
    // This needs no running app. Events pass through in seconds, so the hourly count sees those that are stuck.
    scope: resourceId('Microsoft.Storage/storageAccounts/queueServices', schemesAccountName, 'default')
    namespace: 'Microsoft.Storage/storageAccounts/queueServices'
    aggregation: 'Average'
    frequency: 'PT1H'
    window: 'PT6H'
    // The name replaces an alert of release 1.0, which would now fire on every upload.
    name: 'upload-poisoned'
    metric: 'QueueMessageCount'
    description: 'Events are lying in the queue ${queues.poison}, or in ${queues.uploads} because the app is down.'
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
      evaluationFrequency: alert.frequency
      windowSize: alert.window
      criteria: {
        'odata.type': 'Microsoft.Azure.Monitor.SingleResourceMultipleMetricCriteria'
        allOf: [
          {
            criterionType: 'StaticThresholdCriterion'
            name: alert.metric
            metricNamespace: alert.namespace
            metricName: alert.metric
            timeAggregation: alert.aggregation
            operator: 'GreaterThan'
            threshold: 0
          }
        ]
      }
      actions: [{ actionGroupId: operators.id }]
    }
  }
]
