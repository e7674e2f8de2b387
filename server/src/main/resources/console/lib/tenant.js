// What every page needs to know: what the key may do, and the names behind ids.
import { createContext, useContext } from "../preact.js";
import { get } from "./api.js";
import { useLoad } from "./load.js";

const MOST = 1000;

export const Tenant = createContext();
export const useTenant = () => useContext(Tenant);

function useNames(route, allowed = true) {
  const { data } = useLoad(() => (allowed ? get(route, { limit: MOST }) : null));
  const names = new Map(data?.items.map((item) => [item.id, item.name ?? item.id]));
  return { loaded: Boolean(data), options: [...names], nameOf: (id) => names.get(id) ?? id };
}

export function useTenantOf({ scope, agentId, userId }) {
  const isBound = Boolean(agentId || userId);
  const isAdmin = scope === "admin" || scope === "root";
  return {
    isAdmin,
    isRoot: scope === "root",
    canWrite: scope !== "read",
    /** Collections, stores and new agents span the tenant, so a key bound to an agent or a user cannot manage them. */
    canWriteShared: scope !== "read" && !isBound,
    isBound,
    boundAgent: agentId,
    boundUser: userId,
    agents: useNames("agents"),
    collections: useNames("collections"),
    keys: useNames("/v1/admin/keys", isAdmin),
  };
}
