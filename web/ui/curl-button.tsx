import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Call } from "../api/calls.ts";
import { curlCommand } from "../api/curl.ts";
import { apiKey } from "../api/key.ts";
import { Button } from "./button.tsx";
import { Dialog } from "./dialog.tsx";

interface CurlProps {
  /** What the command does, as it follows "curl command to". */
  action: string;
  call: Call<unknown>;
}

function CurlDialog({ action, call, onClose }: CurlProps & { onClose(): void }): VNode {
  const command = curlCommand(call, document.baseURI, apiKey.value !== "");
  const text = useRef<HTMLTextAreaElement>(null);
  const [copied, setCopied] = useState(false);
  const copy = async (): Promise<void> => {
    text.current?.select();
    try {
      await navigator.clipboard.writeText(command);
      setCopied(true);
    } catch {
      // A page served over plain HTTP to another machine has no clipboard API.
      setCopied(document.execCommand("copy"));
    }
  };
  return (
    <Dialog
      wide
      title={`curl command to ${action}`}
      onClose={onClose}
      onSubmit={copy}
      actions={
        <Button submit look="primary" icon={copied ? "check" : "copy"}>
          <span aria-live="polite">{copied ? "Copied" : "Copy"}</span>
        </Button>
      }
    >
      <textarea
        ref={text}
        class="command"
        aria-label="Command"
        readOnly
        rows={7}
        defaultValue={command}
      />
    </Dialog>
  );
}

export function CurlButton(props: CurlProps & { small?: boolean }): VNode {
  const [open, setOpen] = useState(false);
  const label = `curl command to ${props.action}`;
  return (
    <>
      <Button
        icon="terminal"
        look="quiet"
        small={props.small}
        label={label}
        onClick={() => setOpen(true)}
      >
        curl
      </Button>
      {open && <CurlDialog {...props} onClose={() => setOpen(false)} />}
    </>
  );
}
