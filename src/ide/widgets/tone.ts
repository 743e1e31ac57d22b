import { CircleAlert, CircleCheck, Info, type LucideIcon, TriangleAlert } from 'lucide-react';
import './tone.css';

export type Tone = 'neutral' | 'info' | 'success' | 'warning' | 'danger';

/** Each tone has a shape as well as a colour. */
export const TONE_ICONS: Record<Tone, LucideIcon> = {
  neutral: Info,
  info: Info,
  success: CircleCheck,
  warning: TriangleAlert,
  danger: CircleAlert,
};
