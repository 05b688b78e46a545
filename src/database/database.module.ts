import { Global, Module } from '@nestjs/common';
import { TypeOrmModule, type TypeOrmModuleOptions } from '@nestjs/typeorm';
import pg from 'pg';
import { DataSource, type DataSourceOptions } from 'typeorm';
import { Config } from '../platform/config.js';
import { Database } from './database.js';
import { loadMigrations, migrate } from './migrate.js';
import { typeParsers } from './sql.js';

@Global()
@Module({
  imports: [
    TypeOrmModule.forRootAsync({
      inject: [Config],
      useFactory: async (config: Config): Promise<TypeOrmModuleOptions> => ({
        type: 'postgres',
        driver: pg,
        extra: { connectionString: config.databaseUrl, types: typeParsers, max: 6 },
        installExtensions: false,
        autoLoadEntities: true,
        migrations: await loadMigrations(),
        toRetry: () => false,
      }),
      dataSourceFactory: async (options) => migrate(await new DataSource(options as DataSourceOptions).initialize()),
    }),
  ],
  providers: [Database],
  exports: [Database],
})
export class DatabaseModule {}
