import { Button, type ButtonProps, FileButton } from "@mantine/core";
import type { ReactNode } from "react";

interface ChooseFilesProps extends ButtonProps {
  accept?: string;
  multiple?: boolean;
  onChoose(files: File[]): void;
}

export function ChooseFiles({ accept, multiple, onChoose, ...button }: ChooseFilesProps): ReactNode {
  return (
    <FileButton
      accept={accept}
      multiple={multiple}
      // Emptied on each click, so that the same file can be chosen again once it has been mended.
      inputProps={{ onClick: ({ currentTarget }) => Object.assign(currentTarget, { value: "" }) }}
      onChange={(chosen) => onChoose([chosen ?? []].flat())}
    >
      {(props) => <Button variant="default" {...button} {...props} />}
    </FileButton>
  );
}
