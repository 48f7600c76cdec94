import { graphql } from "@/graphql/graphql";

const SequenceOutcome = graphql(`
  fragment SequenceOutcome on SequencePayload {
    sequence {
      id
    }
    userErrors {
      field
      message
    }
  }
`);

export const CreateSequence = graphql(
  `
    mutation CreateSequence($listId: ID!, $input: SequenceInput!) {
      sequenceCreate(listId: $listId, input: $input) {
        ...SequenceOutcome
      }
    }
  `,
  [SequenceOutcome],
);

export const UpdateSequence = graphql(
  `
    mutation UpdateSequence($id: ID!, $input: SequenceInput!) {
      sequenceUpdate(id: $id, input: $input) {
        ...SequenceOutcome
      }
    }
  `,
  [SequenceOutcome],
);

export const PauseSequence = graphql(
  `
    mutation PauseSequence($id: ID!) {
      sequencePause(id: $id) {
        ...SequenceOutcome
      }
    }
  `,
  [SequenceOutcome],
);

export const ResumeSequence = graphql(
  `
    mutation ResumeSequence($id: ID!) {
      sequenceResume(id: $id) {
        ...SequenceOutcome
      }
    }
  `,
  [SequenceOutcome],
);

export const DuplicateSequence = graphql(
  `
    mutation DuplicateSequence($id: ID!) {
      sequenceDuplicate(id: $id) {
        ...SequenceOutcome
      }
    }
  `,
  [SequenceOutcome],
);

export const ImportSequence = graphql(
  `
    mutation ImportSequence($listId: ID!, $file: String!) {
      sequenceImport(listId: $listId, file: $file) {
        ...SequenceOutcome
      }
    }
  `,
  [SequenceOutcome],
);

export const DeleteSequence = graphql(`
  mutation DeleteSequence($id: ID!) {
    sequenceDelete(id: $id) {
      userErrors {
        field
        message
      }
    }
  }
`);
