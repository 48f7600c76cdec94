import { graphql } from "@/graphql/graphql";

export const CreatePost = graphql(`
  mutation CreatePost($listId: ID!, $input: PostInput!) {
    postCreate(listId: $listId, input: $input) {
      post {
        id
      }
      userErrors {
        field
        message
      }
    }
  }
`);

export const ReplyToPost = graphql(`
  mutation ReplyToPost($id: ID!, $input: PostInput!) {
    postReply(id: $id, input: $input) {
      post {
        id
      }
      userErrors {
        field
        message
      }
    }
  }
`);

export const ApprovePost = graphql(`
  mutation ApprovePost($id: ID!) {
    postApprove(id: $id) {
      userErrors {
        field
        message
      }
    }
  }
`);

export const RejectPost = graphql(`
  mutation RejectPost($id: ID!) {
    postReject(id: $id) {
      userErrors {
        field
        message
      }
    }
  }
`);

export const RemovePost = graphql(`
  mutation RemovePost($id: ID!) {
    postRemove(id: $id) {
      userErrors {
        field
        message
      }
    }
  }
`);
