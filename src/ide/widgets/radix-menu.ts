// A module of its own, so that loading it on demand brings in no other Radix widget.
export { DropdownMenu } from 'radix-ui';
