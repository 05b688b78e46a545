import { Module } from '@nestjs/common';
import { DifferencesController } from './differences/differences.controller.js';
import { Differences } from './differences/differences.js';
import { ExplainController } from './explain.controller.js';
import { Explainer } from './explainer.js';

@Module({ controllers: [ExplainController, DifferencesController], providers: [Explainer, Differences] })
export class ExplainModule {}
