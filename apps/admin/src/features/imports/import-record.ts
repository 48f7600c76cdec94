import { graphql, type ResultOf } from "@/graphql/graphql";

export const ImportRecord = graphql(`
  fragment ImportRecord on Import {
    id
    fileName
    status
    error
    createdAt
    startedAt
    finishedAt
    list {
      id
      name
    }
    progress {
      done
      total
    }
    createdCount
    existingCount
    keptOutCount
    skippedCount
    rejectedCount
    rejectedRowsPath
    firstRejections {
      file
      line
      reason
      cells
    }
    options {
      encoding
      separator
      dateOrder
      timeZone
      tags
      everyoneAgreed
      keepExisting
      startSequence
      continueSequence
      columns {
        column
        target
        fieldKey
        fieldType
      }
      statuses {
        column
        value
        meaning
      }
      files {
        file
        meaning
      }
    }
    preview {
      warnings
      questions {
        kind
        message
        column
        file
        value
        choices {
          value
          label
        }
      }
      counts {
        active
        pending
        unsubscribed
        bounced
        complained
        duplicates
      }
      files {
        name
        source
        isRead
        status
      }
      columns {
        name
        target
        examples
        field {
          key
          label
          type
          isNew
        }
        consentValues {
          value
          rows
        }
        statusValues {
          value
          rows
          meaning
        }
      }
      sampleRows {
        email
        name
        status
        tags
        subscribedAt
        fields {
          key
          value
        }
      }
    }
  }
`);

export type Import = ResultOf<typeof ImportRecord>;
export type Options = Import["options"];
export type Preview = NonNullable<Import["preview"]>;
export type FileColumn = Preview["columns"][number];
export type Question = Preview["questions"][number];
export type Meaning = Options["files"][number]["meaning"];
