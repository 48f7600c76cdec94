"use client";

import { UserPlus } from "lucide-react";
import { useState, type ReactElement } from "react";
import { useForm } from "react-hook-form";
import { toast } from "sonner";
import { useQuery } from "urql";
import { useViewer } from "@/features/accounts/viewer";
import { mutate } from "@/graphql/client";
import { QueryView } from "@/graphql/query-view";
import { Button } from "@/ui/buttons/button";
import { Pager, usePaging } from "@/ui/data-display/pager";
import { Form, FormError, SubmitButton } from "@/ui/forms/form";
import { TextField } from "@/ui/forms/form-fields";
import { Switch } from "@/ui/forms/switch";
import { Card } from "@/ui/layout/card";
import { Panel, Rows } from "@/ui/layout/panel";
import { useTitle } from "@/ui/navigation/use-title";
import { toastOutcome } from "@/ui/outcome";
import { InvitationRow } from "./invitation-row";
import { InviteDialog } from "./invite-dialog";
import { MemberRow } from "./member-row";
import { RenameWorkspace, RequireTwoFactor, TeamQuery } from "./team-operations";

export function TeamScreen(): ReactElement {
  useTitle("Team", "Settings");
  const [inviting, setInviting] = useState(false);
  const paging = usePaging();
  const query = useQuery({ query: TeamQuery, variables: { after: paging.after } });
  return (
    <div className="space-y-8">
      <Panel
        title="People"
        description="Viewers look, editors also write and send, and owners also manage the team and keys."
        actions={
          <Button variant="primary" icon={UserPlus} onClick={() => setInviting(true)}>
            Invite someone
          </Button>
        }
      >
        <QueryView query={query}>
          {({ teamMembers, invitations, workspace }) => (
            <>
              <Rows>
                {invitations.nodes.map((invitation) => (
                  <InvitationRow key={invitation.id} {...invitation} />
                ))}
                {teamMembers.nodes.map((member) => (
                  <MemberRow key={member.id} {...member} />
                ))}
              </Rows>
              <Pager paging={paging} pageInfo={teamMembers.pageInfo} />
              <RequireTwoFactorCard required={workspace.requiresTwoFactor} />
            </>
          )}
        </QueryView>
      </Panel>
      <Panel title="Workspace" description="Your team sees its name. Subscribers never do.">
        <Card className="p-4">
          <RenameForm />
        </Card>
      </Panel>
      {inviting && <InviteDialog onClose={() => setInviting(false)} />}
    </div>
  );
}

function RequireTwoFactorCard({ required }: { required: boolean }): ReactElement {
  return (
    <Card className="mt-4 p-4">
      <Switch
        label="Require two-factor sign-in"
        hint="People without it must set it up before they can do anything here. API keys keep working."
        checked={required}
        onChange={(isOn) =>
          void toastOutcome(
            mutate(RequireTwoFactor, { required: isOn }),
            isOn ? "Two-factor sign-in is now required" : "Two-factor sign-in is now optional",
          )
        }
      />
    </Card>
  );
}

function RenameForm(): ReactElement {
  const form = useForm({ defaultValues: { name: useViewer().workspace.name } });
  return (
    <Form
      form={form}
      save={(input) => mutate(RenameWorkspace, { input })}
      onSaved={() => toast.success("Workspace renamed")}
      className="space-y-2"
    >
      <div className="flex items-start gap-2">
        <TextField control={form.control} name="name" label="Workspace name" className="flex-1" />
        <SubmitButton variant="secondary" className="mt-6.5 h-9!">
          Rename
        </SubmitButton>
      </div>
      <FormError />
    </Form>
  );
}
