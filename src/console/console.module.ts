import { Module } from '@nestjs/common';
import { ConsoleFiles } from './console-files.js';

@Module({ providers: [ConsoleFiles] })
export class ConsoleModule {}
