import { Injectable } from '@nestjs/common';
import { DiscoveryService } from '@nestjs/core';
import { getOrAdd } from '../kernel/collections.js';

type ExtensionPoint<Extension> = abstract new (...args: never[]) => Extension;

/** Finds every provider that extends a base class, so that a module adds to the product just by listing one. */
@Injectable()
export class Extensions {
  private readonly found = new Map<unknown, readonly unknown[]>();

  constructor(private readonly discovery: DiscoveryService) {}

  /** Not for constructors: providers are still being created then. */
  all<Extension>(point: ExtensionPoint<Extension>): readonly Extension[] {
    return getOrAdd(this.found, point, () => {
      const instances = new Set(this.discovery.getProviders().map((provider): unknown => provider.instance));
      return [...instances].filter((instance) => instance instanceof point);
    }) as readonly Extension[];
  }
}
