import { monthOf } from '../../kernel/dates.js';
import type { BankAccount, Order, Transfer } from './orders.js';
import { totalOf } from './statement.js';

type Node = readonly [tag: string, content: string | readonly Node[]];

const NAMESPACE = 'urn:iso:std:iso:20022:tech:xsd:pain.001.001.09';

/** An order as a SEPA credit transfer file. The same order always gives the same bytes, so a bank can spot a repeat. */
export function pain001(order: Order, debtor: BankAccount): string {
  const totals: Node[] = [
    ['NbOfTxs', String(order.transfers.length)],
    ['CtrlSum', totalOf(order.transfers).toString()],
  ];
  const header: Node[] = [
    ['MsgId', order.orderId],
    ['CreDtTm', order.createdAt.replace(/\.\d+Z$/, 'Z')],
    ...totals,
    named('InitgPty', debtor),
  ];
  const payment: Node[] = [
    ['PmtInfId', order.orderId],
    ['PmtMtd', 'TRF'],
    ['BtchBookg', 'false'],
    ...totals,
    at('PmtTpInf/SvcLvl/Cd', 'SEPA'),
    at('ReqdExctnDt/Dt', order.executionDate),
    named('Dbtr', debtor),
    at('DbtrAcct/Id/IBAN', debtor.iban),
    debtor.bic ? at('DbtrAgt/FinInstnId/BICFI', debtor.bic) : at('DbtrAgt/FinInstnId/Othr/Id', 'NOTPROVIDED'),
    ['ChrgBr', 'SLEV'],
    ...order.transfers.flatMap((transfer) => (transfer.account ? [transferOf(order, transfer, transfer.account)] : [])),
  ];
  const root = at('CstmrCdtTrfInitn', [at('GrpHdr', header), at('PmtInf', payment)]);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${write([`Document xmlns="${NAMESPACE}"`, [root]], '')}`;
}

function transferOf({ kind, until }: Order, { transferId, amount }: Transfer, creditor: BankAccount): Node {
  const purpose = kind === 'subsidies' ? `Subventions ${monthOf(until)}` : `Reversement au ${until}`;
  return at('CdtTrfTxInf', [
    at('PmtId/EndToEndId', transferId),
    at('Amt/InstdAmt Ccy="EUR"', amount),
    ...(creditor.bic ? [at('CdtrAgt/FinInstnId/BICFI', creditor.bic)] : []),
    named('Cdtr', creditor),
    at('CdtrAcct/Id/IBAN', creditor.iban),
    at('RmtInf/Ustrd', `${transferId} Fonds de soutien PAS - ${purpose}`),
  ]);
}

/** Names keep to SEPA's Latin character set, in which nothing is markup. */
function named(tag: string, { name }: BankAccount): Node {
  const latin = name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[œŒæÆ’&]/g, (sign) => ({ œ: 'oe', Œ: 'OE', æ: 'ae', Æ: 'AE', '’': "'" })[sign] ?? '+')
    .replace(/[^A-Za-z\d?:().,'+-]+/g, ' ');
  return at(`${tag}/Nm`, latin.trim().slice(0, 70).trim() || '?');
}

function at(path: string, content: Node[1]): Node {
  const [tag = '', ...rest] = path.split('/');
  return [tag, rest.length > 0 ? [at(rest.join('/'), content)] : content];
}

function write([tag, content]: Node, indent: string): string {
  const inner =
    typeof content === 'string' ? content : `\n${content.map((node) => write(node, `${indent}  `)).join('')}${indent}`;
  return `${indent}<${tag}>${inner}</${tag.replace(/ .*/, '')}>\n`;
}
