import { graphql, type ResultOf } from "@/graphql/graphql";

export const TeamQuery = graphql(`
  query Team($after: String) {
    workspace {
      id
      requiresTwoFactor
    }
    teamMembers(first: 50, after: $after) {
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        id
        email
        role
        usesTwoFactor
      }
    }
    invitations(first: 250) {
      nodes {
        id
        email
        role
        expiresAt
        expired
      }
    }
  }
`);

export type Member = ResultOf<typeof TeamQuery>["teamMembers"]["nodes"][number];
export type Invitation = ResultOf<typeof TeamQuery>["invitations"]["nodes"][number];

export const ChangeRole = graphql(`
  mutation ChangeRole($id: ID!, $role: Role!) {
    teamMemberUpdate(id: $id, role: $role) {
      userErrors {
        field
        message
      }
    }
  }
`);

export const RemoveMember = graphql(`
  mutation RemoveMember($id: ID!) {
    teamMemberRemove(id: $id) {
      userErrors {
        field
        message
      }
    }
  }
`);

export const Invite = graphql(`
  mutation Invite($input: InvitationInput!) {
    invitationCreate(input: $input) {
      url
      userErrors {
        field
        message
      }
    }
  }
`);

export const ResendInvitation = graphql(`
  mutation ResendInvitation($id: ID!) {
    invitationResend(id: $id) {
      url
      userErrors {
        field
        message
      }
    }
  }
`);

export const RevokeInvitation = graphql(`
  mutation RevokeInvitation($id: ID!) {
    invitationRevoke(id: $id) {
      userErrors {
        field
        message
      }
    }
  }
`);

export const CreateWorkspace = graphql(`
  mutation CreateWorkspace($input: WorkspaceInput!) {
    workspaceCreate(input: $input) {
      workspaceChoice {
        id
      }
      userErrors {
        field
        message
      }
    }
  }
`);

export const RequireTwoFactor = graphql(`
  mutation RequireTwoFactor($required: Boolean!) {
    workspaceRequireTwoFactor(required: $required) {
      userErrors {
        field
        message
      }
    }
  }
`);

export const RenameWorkspace = graphql(`
  mutation RenameWorkspace($input: WorkspaceInput!) {
    workspaceUpdate(input: $input) {
      userErrors {
        field
        message
      }
    }
  }
`);
