interface Props {
  readonly label: string;
  readonly onFiles: (files: File[]) => void;
}

export function FileButton({ label, onFiles }: Props) {
  return (
    <label class="button">
      {label}
      <input
        type="file"
        multiple
        class="visually-hidden"
        onChange={({ currentTarget }) => {
          onFiles([...(currentTarget.files ?? [])]);
          currentTarget.value = "";
        }}
      />
    </label>
  );
}
