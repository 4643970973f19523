import { app } from '../app.ts';
import { preview } from '../preview.ts';
import { openRuleMenu } from '../rule-menu.ts';

Object.assign(app, { preview, openRuleMenu });
