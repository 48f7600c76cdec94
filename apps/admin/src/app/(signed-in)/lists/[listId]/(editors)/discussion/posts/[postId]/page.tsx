/** The layout shows the post, so that the tree keeps its page and its focus from post to post. */
export default function PostPage(): null {
  return null;
}
