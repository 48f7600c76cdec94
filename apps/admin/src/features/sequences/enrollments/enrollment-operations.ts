import { graphql, type ResultOf } from "@/graphql/graphql";

export const ProgressRow = graphql(`
  fragment ProgressRow on SequenceProgress {
    status
    onBreak
    dueAt
    hadCount
    explanation
    nextFollowUp {
      id
      subject
    }
    sequence {
      id
      name
      paused
      list {
        id
        name
        timeZone
      }
    }
  }
`);

export type Progress = ResultOf<typeof ProgressRow>;

/** Names one person in one sequence. */
export type Enrollment = Record<"sequenceId" | "subscriberId", string>;

const EnrollmentOutcome = graphql(`
  fragment EnrollmentOutcome on SubscriberPayload {
    userErrors {
      field
      message
    }
  }
`);

export const StartEnrollment = graphql(
  `
    mutation StartEnrollment($sequenceId: ID!, $subscriberId: ID!) {
      enrollmentStart(sequenceId: $sequenceId, subscriberId: $subscriberId) {
        ...EnrollmentOutcome
      }
    }
  `,
  [EnrollmentOutcome],
);

export const PauseEnrollment = graphql(
  `
    mutation PauseEnrollment($sequenceId: ID!, $subscriberId: ID!) {
      enrollmentPause(sequenceId: $sequenceId, subscriberId: $subscriberId) {
        ...EnrollmentOutcome
      }
    }
  `,
  [EnrollmentOutcome],
);

export const ResumeEnrollment = graphql(
  `
    mutation ResumeEnrollment($sequenceId: ID!, $subscriberId: ID!) {
      enrollmentResume(sequenceId: $sequenceId, subscriberId: $subscriberId) {
        ...EnrollmentOutcome
      }
    }
  `,
  [EnrollmentOutcome],
);

export const RestartEnrollment = graphql(
  `
    mutation RestartEnrollment($sequenceId: ID!, $subscriberId: ID!) {
      enrollmentRestart(sequenceId: $sequenceId, subscriberId: $subscriberId) {
        ...EnrollmentOutcome
      }
    }
  `,
  [EnrollmentOutcome],
);

export const RemoveEnrollment = graphql(
  `
    mutation RemoveEnrollment($sequenceId: ID!, $subscriberId: ID!) {
      enrollmentRemove(sequenceId: $sequenceId, subscriberId: $subscriberId) {
        ...EnrollmentOutcome
      }
    }
  `,
  [EnrollmentOutcome],
);

export const SkipEnrollment = graphql(
  `
    mutation SkipEnrollment($sequenceId: ID!, $subscriberId: ID!, $followUpId: ID) {
      enrollmentSkip(
        sequenceId: $sequenceId
        subscriberId: $subscriberId
        followUpId: $followUpId
      ) {
        ...EnrollmentOutcome
      }
    }
  `,
  [EnrollmentOutcome],
);
