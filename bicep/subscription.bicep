// Sends the events of uploads to the app's queue. It stands apart from main.bicep so that deploy.sh can try it again
// while the topic's new roles take effect.
import { containers, queues } from 'modules/shared.bicep'

param topicName string
param schemesAccountName string
param hostAccountName string

resource topic 'Microsoft.EventGrid/systemTopics@2025-02-15' existing = {
  name: topicName
}

resource uploads 'Microsoft.EventGrid/systemTopics/eventSubscriptions@2025-02-15' = {
  parent: topic
  // Release 1.0 has a webhook subscription named uploads. During an upgrade both deliver, so no event falls between.
  name: 'uploads-to-queue'
  properties: {
    eventDeliverySchema: 'EventGridSchema'
    filter: {
      includedEventTypes: ['Microsoft.Storage.BlobCreated']
      // The app writes to the same account: without this, each report would come back as an upload.
      subjectBeginsWith: '/blobServices/default/containers/${containers.networks}/blobs/'
    }
    deliveryWithResourceIdentity: {
      identity: { type: 'SystemAssigned' }
      destination: {
        endpointType: 'StorageQueue'
        properties: {
          resourceId: resourceId('Microsoft.Storage/storageAccounts', schemesAccountName)
          queueName: queues.uploads
          // For ever: by default a message that has waited a week is deleted, and nobody is told.
          queueMessageTimeToLiveInSeconds: -1
        }
      }
    }
    retryPolicy: { maxDeliveryAttempts: 30, eventTimeToLiveInMinutes: 1440 }
    deadLetterWithResourceIdentity: {
      identity: { type: 'SystemAssigned' }
      deadLetterDestination: {
        endpointType: 'StorageBlob'
        properties: {
          resourceId: resourceId('Microsoft.Storage/storageAccounts', hostAccountName)
          blobContainerName: containers.deadLetters
        }
      }
    }
  }
}
