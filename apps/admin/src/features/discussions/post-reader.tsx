import { Paperclip } from "lucide-react";
import type { ReactElement } from "react";
import { graphql, type ResultOf } from "@/graphql/graphql";
import { withWorkspaceParam } from "@/graphql/tab-workspace";
import { Badge } from "@/ui/data-display/badge";
import { EmailFrame } from "@/ui/data-display/email-frame";
import { formatDateTime } from "@/ui/format";
import { PostSummary, senderOf } from "./post";

export const PostContent = graphql(
  `
    fragment PostContent on Post {
      ...PostSummary
      senderCheck
      text
      html
      attachments {
        id
        name
        size
        path
      }
    }
  `,
  [PostSummary],
);

const checks = {
  PASSED: <Badge tone="accent">Sender verified</Badge>,
  FAILED: <Badge tone="danger">Sender may be forged</Badge>,
  UNKNOWN: <Badge>Sender not verified</Badge>,
};

// If anything gets past the API's sanitiser, the frame still loads nothing.
const FRAME_HEAD = `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<style>body { margin: 16px; font: 15px/1.5 system-ui, sans-serif; color: #1c1917; background: #fff; overflow-wrap: anywhere }
img { max-width: 100%; height: auto }
blockquote { margin: 8px 0; padding-left: 12px; border-left: 2px solid #d6d3d1; color: #57534e }</style>`;

const kilobytes = new Intl.NumberFormat("en", { style: "unit", unit: "kilobyte" });

export function PostReader({ post }: { post: ResultOf<typeof PostContent> }): ReactElement {
  return (
    <>
      <EmailFrame
        title="Post"
        html={post.html && FRAME_HEAD + post.html}
        text={post.text}
        className="h-[55dvh] min-h-80"
        heading={
          <div className="py-1 pl-1 wrap-anywhere">
            <h2 className="font-semibold">{senderOf(post)}</h2>
            <p className="flex flex-wrap items-center gap-x-2 text-[13px] text-muted">
              {formatDateTime(post.writtenAt)} {post.senderCheck && checks[post.senderCheck]}
            </p>
          </div>
        }
      />
      {post.attachments.length > 0 && (
        <ul aria-label="Attachments" className="flex flex-wrap gap-x-5 gap-y-2 text-[13px]">
          {post.attachments.map(({ id, name, size, path }) => (
            <li key={id} className="flex min-w-0 items-center gap-1.5">
              <Paperclip className="size-4 shrink-0 text-muted" />
              <a href={withWorkspaceParam(path)} download className="link wrap-anywhere">
                {name}
              </a>
              <span className="shrink-0 text-muted">
                {kilobytes.format(Math.ceil(size / 1000))}
              </span>
            </li>
          ))}
        </ul>
      )}
    </>
  );
}
