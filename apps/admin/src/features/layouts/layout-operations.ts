import { RenderedEmail } from "@/features/content/use-email-preview";
import { graphql, type ResultOf } from "@/graphql/graphql";

const LayoutDetails = graphql(`
  fragment LayoutDetails on Layout {
    id
    name
    description
    builtIn
    mjml
  }
`);

export type Layout = ResultOf<typeof LayoutDetails>;

export const LayoutsQuery = graphql(
  `
    query Layouts {
      layouts {
        ...LayoutDetails
      }
    }
  `,
  [LayoutDetails],
);

export const LayoutQuery = graphql(
  `
    query LayoutToEdit($id: ID!) {
      layout(id: $id) {
        ...LayoutDetails
      }
    }
  `,
  [LayoutDetails],
);

export const LayoutPreviewQuery = graphql(
  `
    query LayoutPreview($mjml: String!, $listId: ID) {
      layoutPreview(mjml: $mjml, listId: $listId) {
        ...RenderedEmail
      }
    }
  `,
  [RenderedEmail],
);

export const CreateLayout = graphql(`
  mutation CreateLayout($input: LayoutInput!) {
    layoutCreate(input: $input) {
      layout {
        id
      }
      userErrors {
        field
        message
      }
    }
  }
`);

export const UpdateLayout = graphql(`
  mutation UpdateLayout($id: ID!, $input: LayoutInput!) {
    layoutUpdate(id: $id, input: $input) {
      layout {
        id
      }
      userErrors {
        field
        message
      }
    }
  }
`);

export const DeleteLayout = graphql(`
  mutation DeleteLayout($id: ID!) {
    layoutDelete(id: $id) {
      userErrors {
        field
        message
      }
    }
  }
`);
