// Writes the API's schemas as the global types Api.*, so that tsc holds the dashboard to the contract.
import { mkdirSync, writeFileSync } from "node:fs";
import openapi, { astToString } from "openapi-typescript";

const contract = new URL("../../main/resources/api/openapi.yaml", import.meta.url);
const target = new URL("../../../target/", import.meta.url);
const types = await openapi(contract, { rootTypes: true, rootTypesNoSchemaPrefix: true, emptyObjectsUnknown: true });
mkdirSync(target, { recursive: true });
writeFileSync(new URL("api.d.ts", target), `${astToString(types)}\nexport as namespace Api;\n`);
