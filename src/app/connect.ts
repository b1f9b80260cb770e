import { connectBanking } from '../books/banking/connect.ts';
import { connectClosing } from '../books/closing/connect.ts';
import { connectInventory } from '../books/inventory/connect.ts';
import { connectLedger } from '../books/ledger/connect.ts';
import { connectPayables } from '../books/payables/connect.ts';
import { connectPettyCash } from '../books/petty-cash/connect.ts';
import { connectPurchasing } from '../books/purchasing/connect.ts';
import { connectReceivables } from '../books/receivables/connect.ts';
import { connectSales } from '../books/sales/connect.ts';

// Once, and in the order of the modules.
connectLedger();
connectBanking();
connectPettyCash();
connectPayables();
connectReceivables();
connectInventory();
connectPurchasing();
connectSales();
connectClosing();
