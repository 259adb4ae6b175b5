import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { RecordView } from "../../../../model/api/records/records.ts";
import { leadingName, RecordLink, titleOf } from "../../../controls/record-link.tsx";
import { linkText } from "../../../controls/record-picker.tsx";
import { useSummaries } from "../../records/index.ts";

/** As many ids as fit one address. */
const MAX_JOBS = 200;

/** The Jobs of these Processes, which know their Clients. */
export function useJobs(processes: RecordView[]): RecordView[] {
  const ids = processes.flatMap(({ links: { job } }) => (job && "id" in job ? [job.id] : []));
  return useSummaries([...new Set(ids)].slice(0, MAX_JOBS));
}

/** The candidate, and below them the position and the Client. */
export function ProcessSummary({ record, jobs }: { record: RecordView; jobs: RecordView[] }): ReactNode {
  const { resume, job } = record.links;
  const client = jobs.find(({ id }) => id === record.values.job)?.links.client;
  // The rest of a Resume's title is their line of work, which the position repeats.
  const candidate = leadingName(resume ? linkText(resume) : titleOf(record));
  return (
    <>
      <Text fw={500} lineClamp={2} title={titleOf(record)}>
        <RecordLink target={record}>{candidate}</RecordLink>
      </Text>
      {Object.entries({ job, client }).map(([key, link]) => (
        <Text key={key} size="xs" truncate title={linkText(link)}>
          {linkText(link)}
        </Text>
      ))}
    </>
  );
}
